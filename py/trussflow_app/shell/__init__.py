"""The state that the features share: the model, its solution, the panel and the messages."""
