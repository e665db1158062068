"""What the pointer and the keyboard do on the drawing."""
