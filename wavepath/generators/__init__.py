"""Networks, traffic, tight families and hardness gadgets."""
