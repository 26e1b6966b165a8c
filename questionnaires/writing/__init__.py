"""The parts of the workbooks that go out to plants: blank templates and annotated copies."""
