attributes:
  offset_published:
    description: The maker prints a largest offset
    kind: flag
    default: false
    implied_by: {max_offset: any}
