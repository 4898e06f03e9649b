-- A filter for pandoc. A formula with a mistake would stop LaTeX, so it becomes code and is shown as it was typed.

local function is_readable(formula)
  local document = pandoc.Pandoc({ pandoc.Plain({ pandoc.Math("DisplayMath", formula) }) })
  return pandoc.write(document, "html", { html_math_method = "mathml" }):find("<math") ~= nil
end

-- pandoc knows neither a lecturer's own commands nor all of LaTeX's, so these are replaced by a letter.
local function without_unknown_commands(formula)
  local structure = { begin = true, ["end"] = true, left = true, right = true, middle = true }
  return (formula:gsub("\\(%a+)", function(name)
    local with_arguments = "\\" .. name .. "{x}{x}"
    if not structure[name] and not is_readable(with_arguments) then
      return " x "
    end
  end))
end

local function is_definition(formula)
  local has_unpaired_brace = formula:gsub("\\[{}]", ""):gsub("%b{}", ""):find("[{}]")
  if has_unpaired_brace then
    return false
  end
  return formula:find("newcommand") or formula:find("\\def%A") or formula:find("\\DeclareMathOperator")
end

function Math(math)
  if is_definition(math.text) or is_readable(math.text) then
    return math
  end
  -- Jupyter allows a line break outside any environment.
  local on_one_line = without_unknown_commands(math.text):gsub("\\\\", " ")
  if is_readable(on_one_line) then
    return math
  end
  return pandoc.Code(math.text)
end
