from fvslib.ui.exercises_page import exercises_page
from fvslib.ui.shell import shell

shell("Exercises")
exercises_page()
