"""The words of a view: their markup, formulas, and sentences about points and scenes."""
