# Adds your rules and catalogue: the folder that `cardan init plant --layered` makes in the
# repository's root. The service watches it, so a sound edit or `cardan upgrade plant` goes live.
services:
  cardan:
    environment:
      CARDAN_RULES: /etc/cardan/plant/rules
      CARDAN_CATALOG: /etc/cardan/plant/catalog
    volumes:
      # The folder above the two, because an upgrade puts new ones in their place.
      - ../plant:/etc/cardan/plant:ro
