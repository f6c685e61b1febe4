"""A frame as a still picture: plain shapes, which SVG, PNG and TikZ all draw alike."""
