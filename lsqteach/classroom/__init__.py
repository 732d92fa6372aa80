"""Homework: rosters, sheets, solutions, and the key that matches answers to them."""
