"""What the tests share: model builders, and a solver that owes nothing to Trussflow."""
