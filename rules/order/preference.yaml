# Which of the accepted joints is recommended. The lowest rank counts first, and among equals the
# smallest joint wins. To put a supplier first, add a preference with a lower rank:
#   our_supplier: {rank: 5, prefer: joint.maker == "Huco"}

preferences:
  with_order_code: {rank: 10, prefer: order_code}
  one_piece: {rank: 20, prefer: not pair}
