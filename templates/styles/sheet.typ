// The formal sheet for Typst. The writer defines `geometry`, `form5`, `form6` and `strip` before this text.
#let mm(value) = value * 1mm
#let mark-stroke = 1.4pt

#let form-text(cell) = {
  set text(size: cell.size * 1pt, top-edge: 0.8em, bottom-edge: -0.2em, hyphenate: false)
  set par(leading: 0.12em, justify: false, first-line-indent: 0pt)
  cell.lines.join(linebreak())
}
#let form-cell(cell, body) = place(dx: mm(cell.x), dy: mm(cell.y), rect(
  width: mm(cell.width), height: mm(cell.height), stroke: 0.6pt, inset: (x: 0.4mm, y: 0mm),
  align(horizon + if cell.left { left } else { center }, body),
))
#let fixed-part(cells) = for cell in cells { form-cell(cell, form-text(cell)) }

// What is the same on every sheet is laid out once, as a box that Typst caches.
#let blank-sheet(width, height, form, form-height) = box(width: mm(width), height: mm(height), {
  let (left, edge) = (geometry.frame_left, geometry.frame_edge)
  place(dx: mm(left), dy: mm(edge), rect(width: mm(width - left - edge), height: mm(height - 2 * edge), stroke: 1.3pt))
  for cell in strip {
    place(dx: mm(cell.x), dy: mm(height - edge - cell.y - cell.height), rect(
      width: mm(cell.width), height: mm(cell.height), stroke: 1pt, inset: 0mm,
      align(center + horizon, rotate(-90deg, reflow: true, box(width: mm(cell.height), form-text(cell)))),
    ))
  }
  if form.len() > 0 {
    place(dx: mm(width - edge - geometry.form_width), dy: mm(height - edge - form-height),
      box(width: mm(geometry.form_width), height: mm(form-height), stroke: 1.3pt, fixed-part(form)))
  }
  place(bottom + right, dx: -mm(edge + 5), dy: -1.6mm, text(size: 8pt, "Формат А4"))
})

// The cells of a sheet's title block, and its height. The title page has none.
#let form-of-sheet(number) = {
  if number == 1 { return ((), 0) }
  if number == 2 { return (form5, geometry.form_5) }
  (form6, geometry.form_6)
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
  } else if number > 1 {
    place(bottom + center, dy: -10mm, text(size: 11pt, str(number)))
  }
}

#let margins = (left: mm(geometry.left), right: mm(geometry.right), top: mm(geometry.top), bottom: mm(geometry.bottom))
#set page(paper: "a4", margin: margins, background: sheet(false))
#let turned(body) = { set page(flipped: true, background: sheet(true)); body }

#set text(font: ("STIXGeneral", "STIX Two Math"), size: geometry.size * 1pt, lang: "ru", hyphenate: false, overhang: false, ligatures: false)
#set par(justify: true, leading: 0.62em, spacing: 0.8em, first-line-indent: (amount: mm(geometry.indent), all: true))
#set smartquote(enabled: false)
#set sub(typographic: false, size: 0.72em, baseline: 0.22em)
#set super(typographic: false, size: 0.72em, baseline: -0.42em)
#show math.equation: set text(font: ("STIX Two Math", "STIXGeneral"))
#show math.equation.where(block: true): set block(spacing: 0.9em)
#show heading: set text(size: geometry.size * 1pt, weight: "bold")
#show heading: set par(justify: false)
#show heading: it => block(above: if it.level == 1 { 1.9em } else { 1.4em }, below: 1em, sticky: true, width: 100%,
  if it.supplement == [centred] { align(center, it.body) } else { par(it.body) })

#let powers(body) = text(font: "STIX Two Math", body)
#let changed(body) = block(width: 100%, outset: (left: 2.6mm, y: 0.3em), stroke: (left: mark-stroke), body)
#let lead(body) = block(sticky: true, width: 100%, par(body))
#let subitem(body) = pad(left: 7mm, par(body))
#let where(body) = par(first-line-indent: 0pt, hanging-indent: mm(geometry.indent), justify: false, body)
#let legend(body) = par(first-line-indent: (amount: 1.55em, all: true), hanging-indent: mm(geometry.indent), justify: false, body)
#let footnote-line(body) = par(text(size: geometry.table_size * 1pt, body))

#let numbered(number, sticky, body) = block(width: 100%, spacing: 0.9em, sticky: sticky, breakable: false, {
  pad(x: mm(geometry.number_room), body)
  place(right + horizon, number)
})

#let contents-line(target, level, title) = block(spacing: 0.62em, inset: (left: (level - 1) * 6mm, right: 10mm), width: 100%, link(target, {
  set par(first-line-indent: 0pt, justify: false)
  title
  box(width: 1fr, inset: (left: 1mm), repeat(gap: 0.25em)[.])
  place(bottom + right, dx: 10mm, context str(locate(target).page()))
}))

#let data-table(key, caption, continued, widths, aligns, height, whole-rows, header, ..cells) = block(above: 1.1em, below: 1.2em, {
  set par(justify: false, first-line-indent: 0pt, leading: 0.45em)
  set table.cell(breakable: not whole-rows)
  let seen = counter(key)
  let title = table.cell(colspan: widths.len(), stroke: none, align: left, inset: (x: 0mm, top: 0mm, bottom: 2.2mm), {
    set text(size: geometry.size * 1pt)
    context if seen.get().first() == 0 { caption } else { continued }
    seen.step()
  })
  set text(size: geometry.table_size * 1pt)
  table(
    columns: widths.map(mm), stroke: 0.5pt, align: aligns.map(side => side + horizon),
    inset: (x: mm(geometry.padding), y: if height > 0 { mm(height) / 2 - 1.3mm } else { 1.7mm }),
    table.header(title, ..header.map(cell => table.cell(align: center + horizon, inset: (x: 0.5mm, y: 1.7mm), cell))),
    ..cells,
  )
})
#let changed-cell(body) = table.cell(stroke: (left: 2.6pt), body)

#let picture(file, width, caption) = block(width: 100%, breakable: false, above: 1em, below: 1.2em, {
  set par(justify: false, first-line-indent: 0pt)
  align(center, { image(file, width: mm(width)); caption })
})
