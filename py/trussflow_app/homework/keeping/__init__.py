"""Where a student's answers are kept: in the browser, or in a course site."""
