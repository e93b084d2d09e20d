"use strict";(()=>{function t(e){postMessage(e)}function r(e){t({crash:String(e)})}async function n(e){let o=new Go;o.exit=()=>{r("the runtime ended, most likely for want of memory")},o.run(await WebAssembly.instantiate(
e,o.importObject)).catch(r)}var i;async function a({module:e,request:o}){i??=n(e),await i,glpcServe(JSON.stringify(o),s=>{t({piece:JSON.parse(s)})},s=>{t({reply:JSON.parse(s)})})}addEventListener("mes\
sage",e=>{a(e.data).catch(r)});})();
