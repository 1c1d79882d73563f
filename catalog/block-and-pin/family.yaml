format: 1
title: Block-and-pin universal joints, generic inch sizes
source: Motion System Design, "Making a U turn", selection table

# The article names no maker, material or mass, so there is no order code. A part number gives the
# outside diameter in inches. The table's A, C, D and E are diameter, length, hub_length and shaft_gap.
attributes:
  rating_method: block-pin
  bore_forms: [round]
  bore_forms_on_request: [keyway]
  boring_ratio: 0.6
  bored_from_solid: true # a house assumption: no source was found
  stainless_on_request: true

notes:
  - These are generic sizes. Confirm the rating and dimensions with the maker that you order from.
  - Fix each hub with a set screw, a key or a pin. For an axial load, pin it.
  - A hub can be bored out, bored smaller from solid, or given a keyway on request.
  - For an even output from a pair, line up the two inner forks and make the two angles equal.
  - Size the joint for the largest angle that it will meet. Add a service factor for shock and reversal.
  - Keep it lubricated. For long runs or dirty places, fit a boot of PVC, neoprene or silicone.
  - Alloy steel is usual. Against corrosion, ask for 303, 304 or 316 stainless, bronze or Monel, and for its rating.
  - In some makes the small pin shears first under overload, and can be replaced.

errata:
  - where: Selection table, axial loads
    printed: 11 values for 14 sizes
    used: 1,200 lbf for the 1/2 in size; unknown for 3/8, 3 and 4 in
    reason: Of the readings that the table allows, this one gives each size the lower load.
  - where: BP-1.125, shaft-to-shaft dimension E
    printed: 1 in
    used: as printed
    reason: Every other size has E = C − 2D, which would be 1 1/16 in here. It makes each bore 1/32 in deeper.
