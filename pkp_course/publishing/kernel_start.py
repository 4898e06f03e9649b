"""The live edition's kernel runs this file as it starts. An import statement would leave a name behind."""

__import__("importlib").import_module("pkp_course.publishing.on_demand").switch_on()
