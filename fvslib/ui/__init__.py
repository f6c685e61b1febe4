"""The Streamlit side: shell, workspace, jobs and the canvas component."""
