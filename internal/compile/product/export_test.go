package product

var PlainProduct = plainProduct
