"""The door: reads and checks a user's input once, and then calls `lsqteach.maths`."""
