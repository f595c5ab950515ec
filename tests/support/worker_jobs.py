"""Work for other processes, in a module that is quick to import."""

import os
import time
from multiprocessing.connection import Connection


def square_or_die(number):
    if number in (0, 37, 38, 99):
        os._exit(1)
    return number**2


def square_or_die_while_sending(number):
    if number == 5:
        Connection._send = lambda self, data: (os.write(self.fileno(), data[:-1]), os._exit(1))
    return number**2


def mark_or_dawdle(path):
    time.sleep(0.5 * (path.name == "0"))
    path.touch()
