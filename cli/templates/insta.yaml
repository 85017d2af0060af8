# A test that has no snapshot yet records one, and passes.
behavior:
  update: unseen
