"""The methods of the API, one file for each proto service, and the Decider behind them."""
