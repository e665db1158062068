"""Homework: a set of problems, each student's paper, and the ways to hand it out and mark it."""
