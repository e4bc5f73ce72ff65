# What the command needs of the system.
