"""Answering problems: outcomes, the portfolio, and batches."""
