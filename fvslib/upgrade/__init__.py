"""Translates what earlier releases stored into today's forms, so that no other code knows them.

The tables here describe releases that are out, and so they never change with the program.
"""
