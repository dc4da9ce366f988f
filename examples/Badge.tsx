type Props={count:number,label?:string}
export const Badge=({count,label='items'}:Props)=><span className='badge' title={label}>{count>99?'99+':count} {label}</span>
