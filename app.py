import streamlit as st

if __name__ == "__main__":
    # Streamlit runs this file as the script of the Home page.
    from fvslib.ui.page import show_page

    show_page("")
else:
    # It also imports the file once, to find the server, which has the addresses for voting too.
    from fvslib.ui.room_routes import room_routes

    app = st.App(__file__, routes=room_routes(str(st.get_option("server.baseUrlPath"))))
