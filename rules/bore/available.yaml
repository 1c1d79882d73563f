id: bore.available
title: The joint can have the shafts' bores
when: (given(duty.input_bore) or given(duty.output_bore)) and not joint.flanged
require: bores_possible
otherwise: reject
message: a bore of {observed} is not available
remedy: "Choose a joint with this bore, or turn the shaft's end to one that this joint takes: {limit}."
passed: the joint can be had with the shafts' bores
basis: maker
source: The makers' bore tables; Curtis, in Machine Design, for boring out
examples:
  - {joint: {bores: [6 mm, 6.35 mm, 8 mm]}, duty: {input_bore: 6 mm, output_bore: 0.25 in}, outcome: pass}
  - {joint: {bores: [6 mm, 6.35 mm, 8 mm]}, duty: {input_bore: 6 mm, output_bore: 7 mm}, outcome: fail}
  - {joint: {bores: [6 mm, 6.35 mm, 8 mm]}, duty: {output_bore: 8.01 mm}, outcome: pass}
  - {joint: {bores: [6 mm, 6.35 mm, 8 mm]}, duty: {output_bore: 8.02 mm}, outcome: fail}
  - {joint: {bores: [6 mm], unconfirmed_bores: [8 mm]}, duty: {input_bore: 8 mm}, outcome: pass}
  # An adaptor reaches only the smaller sizes that have a ref.
  - {joint: {bores: [6 mm, 6.35 mm, 8 mm], takes_adaptors: true}, duty: {input_bore: 3 mm}, outcome: pass}
  - {joint: {bores: [6 mm, 6.35 mm, 8 mm], takes_adaptors: true}, duty: {input_bore: 3.5 mm}, outcome: fail}
  - {joint: {bores: [6 mm, 6.35 mm, 8 mm], takes_adaptors: true}, duty: {input_bore: 10 mm}, outcome: fail}
  - {joint: {bores: [3 mm, 4.763 mm], takes_adaptors: true}, duty: {input_bore: 4 mm}, outcome: fail}
  # A hub with a bore can be bored out, but not made smaller.
  - {joint: {bores: [0.5 in], diameter: 1 in, boring_ratio: 0.6}, duty: {input_bore: 0.6 in}, outcome: pass}
  - {joint: {bores: [0.5 in], diameter: 1 in, boring_ratio: 0.6}, duty: {input_bore: 0.61 in}, outcome: fail}
  - {joint: {bores: [0.5 in], diameter: 1 in, boring_ratio: 0.6}, duty: {input_bore: 0.49 in}, outcome: fail}
  # A generic joint can also be bored from a solid hub, down to half its listed bore.
  - {joint: &solid {bores: [1 in], diameter: 2 in, boring_ratio: 0.6, bored_from_solid: true}, duty: {input_bore: 0.5 in}, outcome: pass}
  - {joint: *solid, duty: {input_bore: 0.49 in}, outcome: fail}
  - {joint: {flanged: true, bores: []}, duty: {input_bore: 35 mm}, outcome: not_applicable}
  # A printed largest bore counts only where the maker offers to bore a hub out.
  - {joint: {bores: [12 mm], max_bore: 16 mm, bored_on_request: true}, duty: {input_bore: 16 mm}, outcome: pass}
  - {joint: {bores: [12 mm], max_bore: 16 mm, bored_on_request: true}, duty: {input_bore: 16.1 mm}, outcome: fail}
  - {joint: {bores: [12 mm], max_bore: 16 mm, bored_on_request: true}, duty: {input_bore: 11 mm}, outcome: fail}
  - {joint: {bores: [12 mm], max_bore: 16 mm}, duty: {input_bore: 14 mm}, outcome: fail}
  - {joint: {bores: [12 mm], bored_on_request: true}, duty: {input_bore: 14 mm}, outcome: unknown}
  # Two fixed bores are never bored out.
  - joint: {first_bore: 18 mm, second_bore: 14 mm, max_bore: 20 mm, bored_on_request: true}
    duty: {input_bore: 18 mm, output_bore: 16 mm}
    outcome: fail
  - {joint: {diameter: 25 mm}, duty: {input_bore: 12 mm}, outcome: unknown}
  - {joint: {bores: [6 mm, 6.35 mm, 8 mm]}, duty: {speed: 100 rpm}, outcome: not_applicable}
