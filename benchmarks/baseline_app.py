"""What the Workbench is timed against: a Streamlit page with one slider and one small Plotly heatmap."""

import numpy as np
import plotly.graph_objects as go
import streamlit as st

weight = st.slider("Weight", 1, 1000, 500)
cells = weight * np.triu(np.random.default_rng(0).normal(size=(10, 10)))
st.plotly_chart(go.Figure(go.Heatmap(z=cells), {"title": {"text": f"Weight {weight}"}}), key="heatmap")
