"""Runs and cutting-plane solves as stories for the player."""
