"""A question put to a room: its ballot, the votes, their tally, and the answer."""
