"""One module for each way of writing an instance down. Each gives drafts."""
