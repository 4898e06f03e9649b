-- A filter for pandoc. It turns the marks that content.py and book.py leave into calls of notes.typ.

local LONGEST_WORD = 24 -- notes.typ may break a longer one.
local SHORT_PARAGRAPH = 300 -- In characters.
local POINTS_PER_PIXEL = 0.75

-- The course's own markup, by its class.
local FUNCTIONS = { ["pkp-note"] = "remark" }

local function call(name, blocks)
  local result = pandoc.Blocks({ pandoc.RawBlock("typst", "#" .. name .. "[") })
  result:extend(blocks)
  result:insert(pandoc.RawBlock("typst", "]"))
  return result
end

local function typst_string(text)
  return '"' .. text:gsub('[\\"]', "\\%0"):gsub("%c", " ") .. '"'
end

-- pandoc would set a lone bar with the spaces of a relation.
local function with_paired_bars(tex)
  local has_bars_of_another_kind = tex:find("\\%a*|") or tex:find("\\begin{array}")
  if not has_bars_of_another_kind then
    tex = tex:gsub("|([%w_^+%- ]+)|", "\\lvert %1\\rvert ")
  end
  local _, opening = tex:gsub("\\lvert", "")
  local _, closing = tex:gsub("\\rvert", "")
  if opening ~= closing or tex:find("\\left\\lvert") then
    return tex
  end
  return (tex:gsub("\\lvert", "\\left|"):gsub("\\rvert", "\\right|"))
end

local function formula(code)
  if code.classes:includes("inline-math") then
    return pandoc.Math("InlineMath", with_paired_bars(code.text))
  elseif code.classes:includes("display-math") then
    return pandoc.Math("DisplayMath", with_paired_bars(code.text))
  end
end

local function link(element)
  if element.attributes.page then
    element.content:insert(pandoc.RawInline("typst", "~#page-of(<" .. element.target:sub(2) .. ">);"))
    return element
  end
end

local function image(element)
  local width = "auto"
  local given = element.attributes.width or ""
  local pixels = tonumber((given:gsub("px$", "")))
  if pixels then
    width = pixels * POINTS_PER_PIXEL .. "pt"
  elseif given:find("^%d+%%$") then
    width = given
  end
  local alt = typst_string(pandoc.utils.stringify(element.caption))
  return pandoc.RawInline("typst", "#fitted-image(" .. typst_string(element.src) .. ", " .. width .. ", " .. alt .. ");")
end

local function div(element)
  for _, class in ipairs(element.classes) do
    local name = FUNCTIONS[class] or class:match("^notes%-([%l-]+)$")
    if name then
      return call(name, element.content)
    end
  end
  return element.content
end

-- A quotation that begins in bold is a box: a definition, an algorithm or a theorem.
local function quotation(element)
  local first = element.content[1]
  if not (first and first.t == "Para" and first.content[1].t == "Strong") then
    return call("fold", element.content)
  end
  local kind = pandoc.utils.stringify(first.content[1]):match("%a*")
  return call("boxed(" .. typst_string(kind) .. ")", element.content)
end

local function rows_of(element)
  local rows = pandoc.List(element.head.rows):clone()
  for _, body in ipairs(element.bodies) do
    rows:extend(body.head)
    rows:extend(body.body)
  end
  return rows
end

-- In characters. A formula is about as wide as its TeX without the names of commands.
local function longest_word(cell)
  local text = pandoc.utils.stringify(cell.contents):gsub("\\%a+", "x"):gsub("[{}_^]", "")
  local longest = 1
  for word in text:gmatch("[^ \n]+") do
    longest = math.max(longest, utf8.len(word) or #word)
  end
  return math.min(longest, LONGEST_WORD)
end

-- notes.typ learns how narrow the table can get when all its cells wrap.
local function fitted_table(element)
  local rows = rows_of(element)
  local widths = {}
  for _, row in ipairs(rows) do
    for column, cell in ipairs(row.cells) do
      widths[column] = math.max(widths[column] or 0, longest_word(cell))
    end
  end
  local characters = 0
  for _, width in ipairs(widths) do
    characters = characters + width
  end

  local blocks = pandoc.Blocks({})
  if #element.caption.long > 0 then
    blocks:extend(call("table-title", element.caption.long))
    element.caption.long = {}
  end
  for column, specification in ipairs(element.colspecs) do
    element.colspecs[column] = { specification[1] } -- Without a width, a column is as wide as it needs.
  end
  element.attr = pandoc.Attr("", { "typst:no-figure" })
  blocks:extend(call(("fitted-table(%d, %d)"):format(#widths, characters), { element }))
  return blocks
end

local function has_class(block, class)
  return block.t == "Div" and block.classes:includes(class)
end

local function is_alone_in(paragraph, kind)
  return paragraph.t == "Para" and #paragraph.content == 1 and paragraph.content[1].t == kind
end

-- A short paragraph that leads to a formula, a list, a box or a figure stays on its page.
local function leads_to(block, following)
  if has_class(following, "notes-references") then
    return block.t == "Para" or has_class(block, "notes-panel")
  elseif block.t ~= "Para" then
    return false
  end
  local is_shown_apart = following.t ~= "Para" and following.t ~= "Header" and following.t ~= "Div"
  local is_led_to = is_shown_apart or is_alone_in(following, "Math") or has_class(following, "notes-panel")
  return is_led_to and not is_alone_in(block, "Math") and #pandoc.utils.stringify(block) < SHORT_PARAGRAPH
end

local function with_leads(document)
  local blocks = pandoc.Blocks({})
  for index, block in ipairs(document.blocks) do
    local following = document.blocks[index + 1]
    if following and leads_to(block, following) then
      blocks:extend(call("lead", { block }))
    else
      blocks:insert(block)
    end
  end
  return pandoc.Pandoc(blocks)
end

-- Typst chooses between an opening and a closing mark.
local function with_curly_quotes(word)
  if not word.text:find("[\"']") then
    return nil
  end
  local parts = pandoc.Inlines({})
  for letters, mark in word.text:gmatch("([^\"']*)([\"']?)") do
    parts:insert(pandoc.Str(letters))
    if mark ~= "" then
      parts:insert(pandoc.RawInline("typst", "#smartquote(double: " .. tostring(mark == '"') .. ");"))
    end
  end
  return parts
end

return {
  { Code = formula, Pandoc = with_leads },
  { Table = fitted_table, BlockQuote = quotation },
  { Link = link, Image = image, Div = div },
  { Str = with_curly_quotes },
}
