"""The script that Streamlit runs: the menu, the sidebar and the chosen page."""

import streamlit as st

from components import sidebar
from components.lessons import tab_memory
from components.runtime import downloads, history, progress, session, streamlit_internals
from components.runtime.safe_text import tell
from components.runtime.server import STATIC
from components.runtime.state import History, visit
from components.sidebar import sharing
from quboscope.errors import InputError
from quboscope.paths import app_dir

st.set_page_config(page_title="QUBOscope", page_icon=STATIC / "icon.svg", layout="wide", initial_sidebar_state=290)
streamlit_internals.restyle()
st.logo(STATIC / "logo.svg", size="large")

titles = ("Workbench", "Weights", "Annealing", "Hardware", "Debugger", "Lessons")
pages = [
    st.Page(app_dir() / "pages" / f"{title.lower()}.py", title=title, default=title == titles[0]) for title in titles
]
page = st.navigation(pages, position="top")

visit().jobs.begin_run()
sharing.follow_link()
if page.title != "Lessons":
    sidebar.draw(page.title)
with st.container(key="notices"):
    session.show_notices()
    sharing.keep_link()
with st.container(key=f"page_{page.title.lower()}"):
    try:
        page.run()
    except InputError as error:
        workspace = session.workspace()
        if workspace.problem.takes_graph and not workspace.graph.vertices:
            tell(
                "info",
                "Nothing is drawn yet. Draw a graph on the Workbench, or choose a sample or a file in the sidebar.",
            )
        else:
            tell("error", str(error))
lessons = visit().lessons
history.draw(lessons.histories.get(lessons.step_key, History()) if page.title == "Lessons" else visit().history)
downloads.withdraw_unshown()
with st.container(key="busy"):
    sharing.amend_link()
    tab_memory.draw()
    progress.draw()
