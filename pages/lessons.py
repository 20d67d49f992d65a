"""How do I learn this, or teach it?"""

import streamlit as st

from components.lessons import exercises, navigation, own_lesson, steps
from components.runtime.page_state import OWN_LESSON
from components.runtime.safe_text import plain

own_lesson.follow_link()
number, turn = place = navigation.current()
own_lesson.controls()
navigation.contents(place)
with st.container(key="lesson_writing"):
    if number == OWN_LESSON:
        own_lesson.editor()

if lesson := navigation.lesson_numbered(number):
    here = steps.here_at(lesson, turn)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        with st.container(gap=None):
            name = "" if number == OWN_LESSON else f"Lesson {number}: "
            st.caption(f"{name}{plain(lesson.title)} · step {turn} of {len(lesson.steps)}")
            st.title(plain(here.step.title), anchor=False)
        steps.open_button(here.scene)
        navigation.arrows(place)
    if here.step.exercise:
        exercises.draw(here, here.step.exercise)
    else:
        steps.draw(here)
