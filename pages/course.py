from fvslib.ui.course_page import course_page
from fvslib.ui.shell import shell

shell("Course")
course_page()
