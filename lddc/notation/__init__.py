"""How authors write things: short words for types, units and members, and escaped rule text."""
