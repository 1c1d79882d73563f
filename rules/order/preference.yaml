# Which joint is recommended. Of the accepted ones, the preference with the lowest rank counts first,
# and among equals the smallest joint wins. To put a supplier first, add one with a lower rank:
#   our_supplier: {rank: 5, prefer: joint.maker == "Huco"}

preferences:
  calm_output: {rank: 10, prefer: given(duty.driven_inertia) or output_acceleration <= calm_acceleration}
  with_margin: {rank: 12, prefer: utilisation <= 100 % - preferred_margin}
  known_length: {rank: 14, prefer: known(joint.length)}
  single_joint: {rank: 16, prefer: single}
  one_piece: {rank: 20, prefer: not pair}
  with_order_code: {rank: 30, prefer: order_code}
  plain_steel: {rank: 40, prefer: not joint.stainless}

# These stay in the lists with their verdicts, but are never recommended.
exclusions:
  # A flanged shaft is made to length, and its review asks for that length.
  unchecked_length:
    when: telescopic and not joint.flanged and not given(duty.span)
    ask_for: span
  # A duty that names no bore is not judged by bore.confirmed.
  unconfirmed_bore:
    when: not bore_stated and not known(min(listed_bores)) and known(min(joint.unconfirmed_bores))
    ask_for: input_bore
  corroding:
    when: is_corrosive and not joint.stainless and not joint.stainless_on_request
  # A joint whose bore forms are unknown needs review, but nothing suggests that it has these.
  unlikely_form:
    when: rare_form_asked and not known(joint.bore_forms)

recommending:
  # A review is not worth anybody's time if the joint misses a figure by more than this factor.
  review_within: 3
  # Where every joint is rejected whatever the missing figures are, say so and do not ask for them.
  ask_in_vain: false

formulas:
  calm_acceleration:
    description: With no driven inertia stated, an output that accelerates by at most this much is preferred
    basis: house
    source: Spicer's largest angles come to about this
    unit: rad/s^2
    value: 1000 rad/s^2
  preferred_margin:
    description: A joint with this much of its torque rating to spare is preferred
    basis: house
    unit: "%"
    value: 10 %
