"""Class lists: reading what spreadsheets and learning platforms export, and writing marks back."""
