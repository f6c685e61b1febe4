"""From a view's spec to its pictures, words and algebra. No Streamlit here."""
