import json
def total( items,tax=0.2 ):
  '''The price of an order, with tax.'''
  prices=[ item['price']*item['count'] for item in items if item['count']>0 and not item.get('cancelled') ]
  return sum(prices)*(1+tax) #rounded by the caller
class Order :
  def __init__(self,path) : self.items=json.load(open(path))
