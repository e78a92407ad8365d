import gc


def pytest_collection_finish():
    # Otherwise each full collection of garbage walks every imported module and every test again.
    gc.freeze()
