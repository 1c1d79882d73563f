# The geometry of a layout: the angle at each joint, and the length that the span calls for.

formulas:
  working_angle:
    description: Working angle, the larger angle at one joint
    unit: deg
    cases:
      # Two bends, which one joint cannot make.
      - {if: given(duty.input_angle) and single, then: unknown}
      - {if: given(duty.input_angle), then: "max(duty.input_angle, duty.output_angle)"}
      # One angle between the shafts.
      - {if: not given(duty.offset) and single, then: duty.angle}
      - {if: not given(duty.offset), then: duty.angle / 2}
      # Parallel shafts, which one joint can join only if they are in line.
      - {if: duty.offset == 0 mm, then: 0 deg}
      - {if: single, then: unknown}
      - {if: double, then: asin(duty.offset / joint.centre_distance)}
      - {else: "atan2(duty.offset, duty.span - end_lengths)"}
  has_offset:
    description: The shafts are parallel, and not in line
    value: given(duty.offset) and duty.offset > 0 mm
  end_lengths:
    description: Hub face to joint centre, both ends added
    unit: mm
    cases:
      - {if: double, then: joint.length - joint.centre_distance}
      - {if: telescopic, then: joint.joint_length}
      - {if: pair, then: joint.length}

  needed_length:
    description: Length along the centre lines that the span needs
    unit: mm
    cases:
      - {if: not has_offset, then: duty.span}
      # A double cannot fold back into a span that its two ends already overfill.
      - {if: double and duty.span < end_lengths, then: duty.span}
      - {else: "end_lengths + hypot(duty.span - end_lengths, duty.offset)"}
  longest_needed_length:
    description: Length needed at the end of the travel
    unit: mm
    cases:
      - {if: not given(duty.span_max), then: needed_length}
      - {if: not has_offset, then: duty.span_max}
      - {else: "end_lengths + hypot(duty.span_max - end_lengths, duty.offset)"}
  # layout.travel rejects travel for any other joint, so its span is judged at rest.
  extended_length:
    description: Length to which the joint must extend
    unit: mm
    cases:
      - {if: telescopic, then: longest_needed_length}
      - {else: needed_length}

  span_tolerance:
    description: A fixed-length joint takes up this much error in its span
    basis: house
    unit: mm
    value: 1 mm
  shortest_reach:
    description: Shortest length that the joint can fill
    unit: mm
    cases:
      - {if: single or double, then: joint.length - span_tolerance}
      - {else: least_length}
  # A pair has none: its intermediate shaft is cut to suit.
  longest_reach:
    description: Longest length that the joint can fill
    unit: mm
    cases:
      - {if: single or double, then: joint.length + span_tolerance}
      - {if: telescopic, then: joint.length_max}
  stroke_covers_span:
    description: A telescopic shaft that can close and extend as far as the span needs
    value: >-
      given(duty.span) and telescopic and known(joint.length) and known(joint.length_max) and known(needed_length)
      and needed_length >= joint.length and extended_length <= joint.length_max

assumptions:
  - when: stroke_covers_span and not known(joint.bore_depth) and not joint.flanged
    not_checked: the room to fit a telescopic shaft of unknown bore depth
  - when: telescopic and not given(duty.span)
    not_checked: the length of a telescopic shaft
