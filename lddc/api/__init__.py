"""The functions of the public API that join several layers. `lddc` exports them."""
