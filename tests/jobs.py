"""Work for other processes, in a module that is quick to import."""

import os


def square_or_die(number):
    if number in (0, 37, 38, 99):
        os._exit(1)
    return number**2
