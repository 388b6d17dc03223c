"""The Dash app behind `lunes serve`."""
