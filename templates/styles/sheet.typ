// The formal sheet for Typst. Before this text the writer defines `geometry`, `form5`, `form6`, `strip`,
// `top_strip` and `running`, and the functions of defaults.typ.
#let mm(value) = value * 1mm
#let mark-stroke = 1.4pt
#let (thick-line, thin-line) = (1.3pt, 0.5pt)

#let form-text(cell) = {
  set text(size: cell.size * 1pt, top-edge: 0.8em, bottom-edge: -0.2em, hyphenate: false)
  set par(leading: 0.12em, justify: false, first-line-indent: 0pt)
  cell.lines.join(linebreak())
}
#let form-cell(cell, body) = place(dx: mm(cell.x), dy: mm(cell.y), box(
  width: mm(cell.width), height: mm(cell.height), inset: (x: 0.4mm, y: 0mm),
  stroke: (x: thick-line, top: if cell.thin_top { thin-line } else { thick-line }),
  align(horizon + if cell.left { left } else { center }, body),
))
#let fixed-part(cells) = for cell in cells { form-cell(cell, form-text(cell)) }

// What is the same on every sheet is laid out once, as a box that Typst caches.
#let blank-sheet(width, height, form, form-height) = box(width: mm(width), height: mm(height), {
  let edge = geometry.frame_edge
  let frame = geometry.frames.at(int(width > height))
  place(dx: mm(frame.x), dy: mm(frame.y), rect(width: mm(frame.width), height: mm(frame.height), stroke: thick-line))
  if width > height { fixed-part(top_strip) } else {
    for cell in strip {
      place(dx: mm(cell.x), dy: mm(height - edge - cell.y - cell.height), rect(
        width: mm(cell.width), height: mm(cell.height), stroke: thick-line, inset: 0mm,
        align(center + horizon, rotate(-90deg, reflow: true, box(width: mm(cell.height), form-text(cell)))),
      ))
    }
  }
  if form.len() > 0 {
    place(dx: mm(width - edge - geometry.form_width), dy: mm(height - edge - form-height),
      box(width: mm(geometry.form_width), height: mm(form-height), fixed-part(form)))
  }
  place(bottom + right, dx: -mm(edge + 5), dy: -1.6mm, text(size: 8pt, "Формат А4"))
})

// The cells of a sheet's title block, and its height. The title page has none.
#let form-of-sheet(number) = {
  let first = if geometry.has_title_page { 2 } else { 1 }
  if number < first { return ((), 0) }
  if number == first { return (form5, geometry.form_5) }
  (form6, geometry.form_6)
}

#let header-and-footer(number, sides) = {
  set text(size: geometry.running_size * 1pt)
  let edge = mm(geometry.running_edge)
  place(top + left, dx: mm(sides.left), dy: edge, running.header)
  place(bottom + left, dx: mm(sides.left), dy: -edge, form-text((lines: running.footer, size: running.size)))
  place(bottom + right, dx: -mm(sides.right), dy: -edge, text(bottom-edge: -0.2em, str(number)))
}

#let sheet(landscape) = context {
  let (width, height) = if landscape { (297, 210) } else { (210, 297) }
  let number = here().page()
  let (form, form-height) = form-of-sheet(number)
  if geometry.framed {
    place(top + left, blank-sheet(width, height, form, form-height))
    for cell in form.filter(cell => cell.counter != "") {
      let value = if cell.counter == "page" { number } else { counter(page).final().first() }
      place(top + left,
        dx: mm(width - geometry.frame_edge - geometry.form_width + cell.x),
        dy: mm(height - geometry.frame_edge - form-height + cell.y),
        box(width: mm(cell.width), height: mm(cell.height), align(center + horizon, text(size: cell.size * 1pt, str(value)))))
    }
  } else if number > 1 or not geometry.has_title_page {
    header-and-footer(number, if landscape { geometry.turned_margins } else { geometry })
  }
}

#let margins = (left: mm(geometry.left), right: mm(geometry.right), top: mm(geometry.top), bottom: mm(geometry.bottom))
#set page(paper: "a4", margin: margins, background: sheet(false))
#let turned(body) = {
  let sides = geometry.turned_margins.pairs().map(((side, length)) => (side, mm(length))).to-dict()
  set page(flipped: true, margin: sides, background: sheet(true))
  body
}

#set text(font: ("STIXGeneral", "STIX Two Math"), size: geometry.size * 1pt, lang: "ru", hyphenate: false, overhang: false, ligatures: false)
// Typst measures gaps from a baseline to the tops of the capitals below it.
#let capital = 0.66
#let leading = (geometry.spacing.line - capital) * 1em
#set text(top-edge: capital * 1em)
#set par(justify: true, leading: leading, spacing: leading, first-line-indent: (amount: mm(geometry.indent), all: true))
#set smartquote(enabled: false)
#set sub(typographic: false, size: 0.72em, baseline: 0.22em)
#set super(typographic: false, size: 0.72em, baseline: -0.42em)
#show math.equation: set text(font: ("STIX Two Math", "STIXGeneral"))
#show math.equation.where(block: true): set block(spacing: leading)
#show heading: set text(size: geometry.size * 1pt, weight: "bold")
#show heading.where(level: 1): set text(size: (geometry.size + geometry.heading_step) * 1pt)
#show heading: set par(justify: false)
#show heading: it => {
  let gap = (geometry.spacing.heading - capital) * geometry.size * 1pt
  let (above, below) = if it.level <= 2 { (gap, gap) } else { (leading + 0.5em, leading) }
  block(above: above, below: below, sticky: true, width: 100%,
    if it.supplement == [centred] { align(center, it.body) } else { par(it.body) })
}
#let in-annex(body) = {
  set text(size: geometry.small_size * 1pt)
  show heading.where(level: 2).or(heading.where(level: 3)): set text(size: geometry.small_size * 1pt)
  body
}

#let powers(body) = text(font: "STIX Two Math", body)
#let changed(body) = block(width: 100%, outset: (left: 2.6mm, y: 0.3em), stroke: (left: mark-stroke), body)
#let lead(body) = block(sticky: true, width: 100%, par(body))
#let subitem(body) = pad(left: 7mm, par(body))
#let where(body) = par(first-line-indent: 0pt, hanging-indent: mm(geometry.indent), justify: false, body)
#let legend(body) = par(first-line-indent: (amount: 1.55em, all: true), hanging-indent: mm(geometry.indent), justify: false, body)
#let footnote-line(body) = par(text(size: geometry.small_size * 1pt, body))

// An inset, and not `pad`: Typst keeps each nested container in memory until the end.
#let numbered(number, sticky, body) = block(width: 100%, inset: (x: mm(geometry.number_room)), spacing: leading, sticky: sticky, breakable: false, {
  body
  place(right + horizon, dx: mm(geometry.number_room), number)
})

#let contents-line(target, level, title) = block(spacing: leading, inset: (left: (level - 1) * 6mm, right: 10mm), width: 100%, link(target, {
  set par(first-line-indent: 0pt, justify: false)
  title
  box(width: 1fr, inset: (left: 1mm), repeat(gap: 0.25em)[.])
  place(bottom + right, dx: 10mm, context str(locate(target).page()))
}))

// Each row ends in two empty columns of no width. Their padding gives the row its least height, and a cell
// that reaches down from a row keeps it on one sheet with those below, which end in `notes-end`.
#let row-end = (table.cell(colspan: 2, none),)
#let tied-end(rows) = ([], table.cell(rowspan: rows, breakable: false, none))
#let notes-end = ([],)
#let head-cell = table.cell.with(align: center + horizon, inset: (x: 0.4mm, y: 1.4mm))
#let two-storey-head(plain, ..rows) = (cells: rows.pos().map(row => {
  row.map(cell => head-cell(colspan: cell.colspan, rowspan: cell.rowspan, cell.body)) + row-end
}).join())

#let data-table(key, caption, continued, widths, aligns, height, whole-rows, header, ..cells) = block(above: leading, below: leading + 0.2em, {
  set par(justify: false, first-line-indent: 0pt, leading: 0.45em)
  set text(size: geometry.table_size * 1pt)
  show math.equation.where(block: true): set block(spacing: 0.6em)
  set table.cell(breakable: not whole-rows)
  let across = table.cell.with(colspan: widths.len() + 2)
  let seen = label(key + "-head")
  let title = across(stroke: none, align: left, inset: (x: 0mm, top: 0mm, bottom: 2.2mm), {
    set text(size: geometry.size * 1pt)
    // Unlike a counter, this has the same answer in every pass, so a table on one sheet is laid out once.
    context if query(selector(seen).before(here())) == () { caption } else { continued }
    [#metadata(none)#seen]
  })
  let head = if type(header) == dictionary { header.cells } else { header.map(head-cell) + row-end }
  table(
    columns: widths.map(mm) + (0mm, 0mm), stroke: 0.5pt, align: aligns.map(side => side + horizon) + (left, left),
    inset: widths.map(_ => (x: mm(geometry.padding), y: 1.4mm)) + ((x: 0mm, y: mm(height) / 2),) * 2,
    table.header(title, ..head, across(inset: (x: 0mm, y: mm(geometry.double_rule) / 2), none)),
    ..cells,
  )
})
#let changed-cell(body) = table.cell(stroke: (left: 2.6pt), body)

#let picture(file, width, caption) = block(width: 100%, breakable: false, above: leading, below: leading + 0.3em, {
  set par(justify: false, first-line-indent: 0pt, leading: 0.5em, spacing: 0.6em)
  align(center, { image(file, width: mm(width)); caption })
})
