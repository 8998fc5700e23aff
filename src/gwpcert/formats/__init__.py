"""Readers for `.eq`, TPTP, COPS `.trs` and ARI. Each reads a file in full, or refuses it."""
