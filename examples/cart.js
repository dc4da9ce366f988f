import {render} from './view.js'
export async function load(id){
    const items=await fetch(`/carts/${id}`).then(response=>response.json()).then(cart=>cart.items.filter(item=>item.count>0))
    if(!items.length) return null // nothing to show
    return render({items,'currency':'EUR'})
}
