type: array
items: {type: boolean}
