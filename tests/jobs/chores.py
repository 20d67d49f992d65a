"""Tasks for the pool's tests. Workers import them by name."""

import os
import time


def square(report, value):
    return value * value


def endless(report, name):
    report(partial=os.getpid())
    while True:
        time.sleep(1)
