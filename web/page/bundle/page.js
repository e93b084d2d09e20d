/*! This file includes preact.

The MIT License (MIT)

Copyright (c) 2015-present Jason Miller

Permission is hereby granted, free of charge, to any person obtaining a copy
of this software and associated documentation files (the "Software"), to deal
in the Software without restriction, including without limitation the rights
to use, copy, modify, merge, publish, distribute, sublicense, and/or sell
copies of the Software, and to permit persons to whom the Software is
furnished to do so, subject to the following conditions:

The above copyright notice and this permission notice shall be included in all
copies or substantial portions of the Software.

THE SOFTWARE IS PROVIDED "AS IS", WITHOUT WARRANTY OF ANY KIND, EXPRESS OR
IMPLIED, INCLUDING BUT NOT LIMITED TO THE WARRANTIES OF MERCHANTABILITY,
FITNESS FOR A PARTICULAR PURPOSE AND NONINFRINGEMENT. IN NO EVENT SHALL THE
AUTHORS OR COPYRIGHT HOLDERS BE LIABLE FOR ANY CLAIM, DAMAGES OR OTHER
LIABILITY, WHETHER IN AN ACTION OF CONTRACT, TORT OR OTHERWISE, ARISING FROM,
OUT OF OR IN CONNECTION WITH THE SOFTWARE OR THE USE OR OTHER DEALINGS IN THE
SOFTWARE.
*/
var p,ee,pe,S,O,F,_e,E,ne,q,B,he,D=Symbol.for("pv"),R={},I=[],de=/^m(i|n|o|s|text|space)$/,te=Array.isArray,oe=I.slice,U=Object.assign;function M(_){_&&_.parentNode&&_.remove()}function $(_,e,n,i,u){var o={type:_,props:e,key:n,ref:i,__k:null,__:null,__b:0,__e:null,__c:null,constructor:D,__v:u||++ee,__i:-1,__u:0};return!u&&p.vnode&&p.vnode(o),o}function j(_){return _.children}function L(_,e){this.props=_,this.context=e,this.__g=0}function W(_,e){if(e!=null){for(var n;e<_.__k.length;e++)if((n=_.__k[e])&&n.__e)return n.__e;if(typeof _.type!="f\
unction"||_.props.__P)return null}return _.__&&W(_.__,_.__i+1)}function X(_){(8&_.__g||(_.__g|=8,S.push(_),F++))&&O==p.debounceRendering||((O=p.debounceRendering)||queueMicrotask)(re)}function re(){try{
for(var _,e,n,i,u,o,s,r=1;S.length;)if(p.__k&&p.__k(),S.length>r&&S.sort(_e),_=S.shift(),r=S.length,_&&8&_.__g&&(u=_.__P)&&(i=(e=_.__v).__e,o=[],s=[],(n=U({constructor:D},e)).__v=e.__v+1,p.vnode&&p.vnode(
n),z(u,n,e,_.__n,u.namespaceURI,32&e.__u?[i]:null,o,i||W(e),32&e.__u,s),n.__v=e.__v,n.__.__k[n.__i]=n,se(o,n,s),e.__=e.__e=null,n.__e!=i))for(;(n=n.__)&&n.__c&&!n.props.__P;)n.__e=null,n.__k.some(function(c){
return c&&(n.__e=c.__e)})}finally{(F=S.length)&&(O||queueMicrotask)(re)}}function ue(_,e,n,i,u,o,s,r,c,v,l){var m,d,t,f,k,h,y,a=i.__k||I;for(te(e)||(e=[e]),c=ye(n,e,a,c,h=e.length),m=0;m<h;m++)(t=n.__k[m])!=
null&&(d=~t.__i&&a[t.__i]||R,t.__i=m,y=z(_,t,d,u,o,s,r,c,v,l),f=t.__e,(d.ref!=t.ref||8&d.__u)&&(d.ref&&V(d.ref,null,t,d),t.ref&&l.push(t.ref,t.__c||f,t)),k=k||f,!(4&t.__u)||t.__v&&c&&c==d.__e&&typeof t.
type=="function"?typeof t.type=="function"&&y!==void 0?c=y:f&&(c=f.nextSibling):c=ie(t,c,_,!d.__v),d.__&&(d.__=d.__e=null),t.__u&=-21);return n.__e=k,c}function ye(_,e,n,i,u){var o,s,r,c,v,l,m,d,t,f=n.
length,k=f,h=0,y=0,a=_.__k=Array(u);for(o=0;o<u;o++)(s=e[o])!=null&&typeof s!="boolean"&&typeof s!="function"?(typeof s!="object"||s.constructor===String?s=a[o]=$(null,s):te(s)?s=a[o]=$(j,{children:s}):
s.constructor===D&&s.__b?s=a[o]=$(s.type,s.props,s.key,s.ref,s.__v):a[o]=s,c=o+h,s.__=_,s.__b=_.__b+1,r=null,~(v=s.__i=ve(s,n,c,k))&&(k--,(r=n[v])&&(r.__u|=2)),r&&r.__v?(s.__u|=16,v==c-1?h--:v==c+1?h++:
v!=c&&(v>c?h--:h++,y=1)):(~v||(u>f?h--:u<f&&h++),typeof s.type!="function"&&(s.__u|=4))):a[o]=null;if(y){for(l=[],m=[],o=0;o<u;o++)if((s=a[o])&&16&s.__u){for(h=0,d=l.length;h<d;)l[t=h+d>>1]<s.__i?h=t+
1:d=t;l[h]=s.__i,m[o]=h+1}for(h=l.length;o--;)m[o]&&(m[o]==h?h--:a[o].__u|=4)}if(k)for(o=0;o<f;o++)!(r=n[o])||2&r.__u||(r.__e==i&&(i=W(r)),G(r,r));return i}function ie(_,e,n,i){var u,o,s,r,c;if(typeof _.
type=="function"){if(_.props.__P)return e;if(u=_.__k)for(o=0;o<u.length;o++)(s=u[o])&&(s.__=_,e=ie(s,e,n,!1));return e}for(e&&!e.parentNode&&(e=W(_))&&!e.parentNode&&(e=null),r=_.__e,c=e;c&&c.nodeType==
8;)c=c.nextSibling;for(r!=c&&(!i&&n.moveBefore&&r.parentNode?n.moveBefore(r,e):n.insertBefore(r,e||null)),e=r;(e=e&&e.nextSibling)&&e.nodeType==8&&!e.data.startsWith("$s"););return e}function ve(_,e,n,i){var u,o=_.key,s=_.type,r=e[n],c=r&&!(2&r.__u);if(r===null&&o==null||c&&o==r.key&&s==r.type)return n;if(i>(c?1:0)){for(u=n-1;u>=0;u--)if((r=e[u])&&!(2&r.__u)&&o==r.key&&s==r.type)return u;
for(u=n+1;u<e.length;u++)if((r=e[u])&&!(2&r.__u)&&o==r.key&&s==r.type)return u}return-1}function Y(_,e,n){n==null&&(n=""),e[0]=="-"?_.setProperty(e,n):_[e]=n}function A(_,e,n,i,u){var o,s;if(e=="style")
if(typeof n=="string")_.style.cssText=n;else{if(typeof i=="string"&&(_.style.cssText=i=""),i)for(e in i)n&&e in n||Y(_.style,e);if(n)for(e in n)i&&n[e]===i[e]||Y(_.style,e,n[e])}else if(e[0]=="o"&&e[1]==
"n")typeof n!="function"&&(n=null),(_.__e||(_.__e={}))[e]=n,n&&typeof i=="function"||(s=B[e]||(B[e]=ge(e)),(_.__a||(_.__a={}))[e]=q,o=e!=(e=e.replace(ne,"$1")),(e=e.slice(2))[0]<"a"&&(e=e.toLowerCase()),
n?_.addEventListener(e,s,o):_.removeEventListener(e,s,o));else{if(u=="http://www.w3.org/2000/svg")e=e.replace(/xlink(H|:h)/,"h").replace(/sName$/,"s");else if(e!="width"&&e!="height"&&e!="href"&&e!="l\
ist"&&e!="form"&&e!="tabIndex"&&e!="download"&&e!="rowSpan"&&e!="colSpan"&&e!="role"&&e!="popover"&&e in _)try{return void(_[e]=n??"")}catch{}if(typeof n=="function")return;n==null||n===!1&&e[4]!="-"?
_.removeAttribute(e):_.setAttribute(e,e=="popover"&&n==1?"":n)}}function ge(_){return function(e){var n=this.__e;if(n){if(n=n[_],e[E]==null)e[E]=q++;else if(e[E]<this.__a[_])return;return n(p.event?p.
event(e):e)}}}function z(_,e,n,i,u,o,s,r,c,v){var l,m,d,t,f,k,h,y,a,b,g,H,J,K,P,Q,C,T,w=e.type;if(e.constructor!==D)return null;128&n.__u&&(c=32&n.__u,l=n.__c.__z)&&(e.__u|=c,m=o=[],l.nodeType==8?r=N(
l,o):o.push(l),r=o[0]||r),(l=p.__b)&&l(e);e:if(typeof w=="function"){d=s.length;try{if(y=e.props,a=(l=w.prototype)&&l.render,b=(l=w.contextType)&&i[l.__c],g=l?b?b.props.value:l.__:i,(t=n.__c)?(e.__c=t,
2&t.__g&&(t.__g|=1)):(a?e.__c=t=new w(y,g):(e.__c=t=new L(y,g),t.constructor=w,t.render=ke),b&&b.sub(t),t.state||(t.state={}),t.__n=i,t.__g|=8,t.__h=[],t.__k=[]),a&&(t.__s||(t.__s=t.state),w.getDerivedStateFromProps&&
(t.__s==t.state&&(t.__s=U({},t.__s)),U(t.__s,w.getDerivedStateFromProps(y,t.__s)))),f=t.props,k=t.state,t.__v=e,n.__c){if(y!==f&&a&&!w.getDerivedStateFromProps&&t.componentWillReceiveProps&&t.componentWillReceiveProps(
y,g),e.__v==n.__v&&!(8&t.__g)||!(4&t.__g)&&t.shouldComponentUpdate&&t.shouldComponentUpdate(y,t.__s,g)===!1){e.__v!=n.__v&&(t.props=y,t.state=t.__s,t.__g&=-9),e.__e=n.__e,e.__k=n.__k,e.__k.some(function(x){
x&&(x.__=e)}),I.push.apply(t.__h,t.__k),t.__k=[],t.__h.length&&s.push(t),r=W(n);break e}t.componentWillUpdate&&t.componentWillUpdate(y,t.__s,g),a&&t.componentDidUpdate&&t.__h.push(function(){t.componentDidUpdate(
f,k,h)})}else a&&!w.getDerivedStateFromProps&&t.componentWillMount&&t.componentWillMount(),a&&t.componentDidMount&&t.__h.push(t.componentDidMount);t.context=g,t.props=y,t.__P=_,t.__g&=-5,H=p.__r,J=a?1:
25;do t.__g&=-9,H&&H(e),l=t.render(t.props,t.state=t.__s,t.context);while(8&t.__g&&--J);a&&(I.push.apply(t.__h,t.__k),t.__k=[]),t.state=t.__s,t.getChildContext&&(i=U({},i,t.getChildContext())),a&&n.__c&&
t.getSnapshotBeforeUpdate&&(h=t.getSnapshotBeforeUpdate(f,k)),K=l&&l.type===j&&l.key==null?l.props.children:l,y.__P&&(l=r,u=(_=y.__P).namespaceURI,c=o=null,n.props&&n.props.__P!=_&&(n.__k.some(function(x){
x&&G(x,x)}),n.__k=null),r=n.__k&&W(n,0)),r=ue(_,K,e,n,i,u,o,s,r,c,v),y.__P&&(e.__e=null,r=l),e.__u&=-161,m&&m.some(M),t.__h.length&&s.push(t),1&t.__g&&(t.__g&=-4)}catch(x){if(s.length=d,e.__v=null,c||
o)if(x&&x.then){if(e.__u|=128|c,o){for(~(C=o.indexOf(r||void 0))||(C=o.length);(T=o[C-1])&&T.nodeType==8;)C--;for(;C<o.length;C++)if(T=o[C])if(o[C]=null,P){if(T==Q)break}else{if(T.nodeType!=8)break;T.
data.startsWith("$s")&&(Q=N(P=T))}}if(!P){for(;r&&r.nodeType==8&&r.nextSibling;)r=r.nextSibling;P=r}(l=N(P=e.__c.__z||(e.__c.__z=P)))?(e.__e=P,r=l):e.__e=r,r=r&&r.nextSibling}else o&&o.some(M);else e.
__e=n.__e;e.__k||(e.__k=n.__k||[]),e.__k.some(function(Z){Z&&(Z.__=e)}),x&&x.then||le(e),(l=n.__c)&&l.__v!=e&&((e.__c=l).__v=e),p.__e(x,e,n)}}else r=e.__e=me(n.__e,e,n,i,u,o,s,c,v,_);return(l=p.diffed)&&
l(e),r}function N(_,e){if(_&&_.nodeType==8&&_.data.startsWith("$s"))for(var n=1;_=_.nextSibling;){if(_.nodeType==8){if(_.data.startsWith("$s"))n++;else if(_.data.startsWith("/$s")&&!--n)return _}e&&e.
push(_)}}function le(_){_&&(_.__c&&(_.__c.__g|=4),_.__k&&_.__k.some(le))}function se(_,e,n){for(var i=0;i<n.length;)V(n[i++],n[i++],n[i++]);p.__c&&p.__c(e,_),_.some(function(u){try{_=u.__h,u.__h=[],_.
some(function(o){o.call(u)})}catch(o){p.__e(o,u.__v)}})}function me(_,e,n,i,u,o,s,r,c,v){var l,m,d,t,f,k,h,y,a=n.props||R,b=e.props,g=e.type;if(g=="svg"?u="http://www.w3.org/2000/svg":g=="math"?u="htt\
p://www.w3.org/1998/Math/MathML":u||(u="http://www.w3.org/1999/xhtml"),o){for(l=0;l<o.length;l++)if((f=o[l])&&(g?f.localName==g:f.nodeType==3)){_=f,o[l]=null;break}}if(!_){if(y=v.ownerDocument||document,
!g)return y.createTextNode(b);_=y.createElementNS(u,g,b.is?b:v),r&&(p.__m&&p.__m(e,o),r=!1),o=null}if(g){if(v=g=="template"&&_.content||_,o=g=="textarea"&&b.defaultValue!=null?null:o&&oe.call(v.childNodes),
!r&&o)for(a={},l=0;l<_.attributes.length;l++)a[(f=_.attributes[l]).name]=f.value;for(l in a)f=a[l],l=="dangerouslySetInnerHTML"?d=f:l=="children"||l in b||l=="value"&&"defaultValue"in b||l=="checked"&&
"defaultChecked"in b||A(_,l,null,f,u);for(l in b)f=b[l],l=="children"?t=f:l=="dangerouslySetInnerHTML"?m=f:l=="value"?k=f:l=="checked"?h=f:r&&typeof f!="function"||a[l]===f||A(_,l,f,a[l],u);m?(r||d&&(m.
__html==d.__html||m.__html==_.innerHTML)||(_.innerHTML=m.__html),e.__k=[]):(d&&(_.textContent=""),(g=="foreignObject"||u=="http://www.w3.org/1998/Math/MathML"&&de.test(g))&&(u="http://www.w3.org/1999/\
xhtml"),ue(v,t,e,n,i,u,o,s,o?o[0]:n.__k&&W(n,0),r,c),o&&o.some(M)),r&&g!="textarea"||(l="value",g=="progress"&&k==null?_.removeAttribute(l):k==null||k===_[l]&&(g!="progress"||k)||A(_,l,k,a[l],u),l="ch\
ecked",h!=null&&h!=_[l]&&A(_,l,h,a[l],u))}else a===b||r&&_.data==b||(_.data=b);return _}function V(_,e,n,i){try{typeof _=="function"?e?e.__x=_(e)||1:i&&(i=i.__c||i.__e)&&(e=i.__x)&&(i.__x=null,typeof e==
"function"?e():_(null)):_.current=e}catch(u){p.__e(u,n)}}function G(_,e,n){var i,u,o,s;if(p.unmount&&p.unmount(_),!(i=_.ref)||i.current&&i.current!=_.__e||V(i,null,e,_),i=_.__c){if(i.componentWillUnmount)
try{i.componentWillUnmount()}catch(r){p.__e(r,e)}i.__P=i.__n=null}if(i=_.__k)for(s=0;s<i.length;s++)i[s]&&G(i[s],e,typeof _.type!="function"||n&&!_.props.__P);n||((i=_.__c)&&(i=i.__z)&&(u=N(i,o=[]))&&
(i==_.__e&&o.some(M),M(u),M(i)),M(_.__e)),_.__e=_.__c=_.__=null}function ke(_,e,n){return this.constructor(_,n)}function ce(_,e){var n,i,u,o;p.__&&p.__(_,e),e.nodeType==9&&(e=e.documentElement),i=(n=_&&
32&_.__u)?null:e.__k,e.__k=$(j,{children:[_]}),u=[],o=[],z(e,e.__k,i||R,R,e.namespaceURI,i?null:e.firstChild?oe.call(e.childNodes):null,u,i?i.__e:e.firstChild,n,o),se(u,e.__k,o),e.__k.props.children=null}p={__e:function(_,e,n,i){for(var u,o,s;e=e.__;)if((u=e.__c)&&(e=u.__v)&&!(1&u.__g)){u.__g|=4;try{if((s=(o=u.constructor)&&o.getDerivedStateFromError)&&u.setState(o.getDerivedStateFromError(_)),u.componentDidCatch&&
(u.componentDidCatch(_,i||{}),s=1),s&&8&u.__g)return void(u.__g|=2)}catch(r){_=r}}throw F=0,_}},ee=0,pe=function(_){return _!=null&&_.constructor===D},L.prototype.setState=function(_,e){var n=this.__s;
n&&n!=this.state||(n=this.__s=U({},this.state)),typeof _=="function"&&(_=_(U({},n),this.props)),_&&(U(n,_),this.__v&&(e&&this.__k.push(e),X(this)))},L.prototype.forceUpdate=function(_){this.__v&&(this.
__g|=4,_&&this.__h.push(_),X(this))},L.prototype.render=j,S=[],F=0,_e=function(_,e){return _.__v.__b-e.__v.__b},E=Symbol(),ne=/(PointerCapture)$|Capture$/i,q=0,B={},he=0;var be=Symbol.for("pv"),xe=0;function fe(_,e,n,i,u,o){e||(e={});var s,r,c=e;if("ref"in c&&typeof _!="function")for(r in c={},e)r=="ref"?s=e[r]:c[r]=e[r];var v={type:_,props:c,key:n,ref:s,__k:null,__:null,__b:0,__e:null,__c:null,constructor:be,
__v:--xe,__i:-1,__u:0};return(u||o)&&(v.__source=u,v.__self=o),p.vnode&&p.vnode(v),v}var we=new WebSocket(new URL("socket",location.href.replace(/^http/,"ws"))),ae="";we.onmessage=_=>{ae+=_.data+`
`,ce(fe("pre",{children:ae}),document.body)};
