"""The public classes. They wrap the inner modules, which are free to change."""
