"""From submitted files to validated sheets and findings; blank templates and annotated copies."""
