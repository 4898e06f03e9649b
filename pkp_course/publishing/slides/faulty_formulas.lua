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

local function count(formula, command)
  local _, found = (formula .. " "):gsub(command .. "%A", "")
  return found
end

-- As in x^a^b, which pandoc reads and LaTeX refuses.
local function has_double_script(formula)
  local letters = formula:gsub("\\%a+", "x"):gsub("%s", "")
  for _, sign in ipairs({ "%^", "_" }) do
    if letters:find(sign .. "%w" .. sign) or letters:find(sign .. "%b{}" .. sign) then
      return true
    end
  end
  return false
end

local function is_sound(formula)
  if count(formula, "\\left") ~= count(formula, "\\right") or has_double_script(formula) then
    return false
  end
  if is_definition(formula) or is_readable(formula) then
    return true
  end
  -- Jupyter allows a line break outside any environment.
  local on_one_line = without_unknown_commands(formula):gsub("\\\\", " ")
  return is_readable(on_one_line)
end

function Math(math)
  if is_sound(math.text) then
    return math
  end
  return pandoc.Code(math.text)
end
